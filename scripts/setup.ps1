# Dot-sourced by the other PowerShell scripts: installs what is missing, and builds. Windows 10 or later, with winget.
$ErrorActionPreference = 'Stop'
Set-Location (Split-Path $PSScriptRoot)

$RustVersion = [version](Select-String -Path Cargo.toml -Pattern '^rust-version = "(.*)"').Matches[0].Groups[1].Value
$NodeVersion = [version]'20.19'
$Target = if ($env:CARGO_TARGET_DIR) { $env:CARGO_TARGET_DIR } else { Join-Path $PWD 'target' }
# Plain `npm` is a script that the execution policy may refuse.
$Npm = if ($env:OS -eq 'Windows_NT') { 'npm.cmd' } else { 'npm' }

# PowerShell carries on after a program fails, so each is run through this.
function Invoke-Step([scriptblock]$Step) {
    Write-Host "`n== $("$Step".Trim())"
    & $Step
    if ($LASTEXITCODE) { throw "It failed with status $LASTEXITCODE." }
}

function Test-Version([string]$Program, [version]$Least) {
    (Get-Command $Program -ErrorAction SilentlyContinue) -and
    "$(& $Program --version)" -match '\d+\.\d+\.\d+' -and [version]$Matches[0] -ge $Least
}

function Install-WithWinget([string]$Id, [string[]]$Options = @()) {
    Invoke-Step { winget install --exact --id $Id --accept-package-agreements --accept-source-agreements @Options }
    $installed = 'Machine', 'User' | ForEach-Object { [Environment]::GetEnvironmentVariable('Path', $_) }
    $env:Path = ($installed + $env:Path) -join ';'
}

function Install-WindowsTools {
    $locator = "${env:ProgramFiles(x86)}\Microsoft Visual Studio\Installer\vswhere.exe"
    if (-not ((Test-Path $locator) -and (& $locator -products * -requires Microsoft.VisualStudio.Component.VC.Tools.x86.x64 -property installationPath))) {
        Install-WithWinget Microsoft.VisualStudio.2022.BuildTools '--override', '--passive --wait --includeRecommended --add Microsoft.VisualStudio.Workload.VCTools'
    }
    # OpenSSL does not build with the Perl that comes with Git.
    $env:OPENSSL_SRC_PERL = "$env:SystemDrive\Strawberry\perl\bin\perl.exe"
    if (-not (Test-Path $env:OPENSSL_SRC_PERL)) { Install-WithWinget StrawberryPerl.StrawberryPerl }
    $env:AWS_LC_SYS_PREBUILT_NASM = '1'
}

function Install-Rust {
    if (Test-Version rustc $RustVersion) { return }
    if (-not (Get-Command rustup -ErrorAction SilentlyContinue)) { Install-WithWinget Rustlang.Rustup }
    Invoke-Step { rustup toolchain install "$RustVersion" --profile default --no-self-update }
    $env:RUSTUP_TOOLCHAIN = "$RustVersion"
}

function Test-Newer([string]$Built, $Sources) {
    (Test-Path $Built) -and -not ($Sources | Where-Object LastWriteTimeUtc -gt (Get-Item -Force $Built).LastWriteTimeUtc)
}

function Install-NpmPackages([string]$Folder) {
    if (Test-Newer "$Folder/node_modules/.package-lock.json" (Get-Item "$Folder/package-lock.json")) { return }
    Push-Location $Folder
    try { Invoke-Step { & $Npm ci --no-audit --no-fund } } finally { Pop-Location }
}

# Only when a source is newer, since a fresh ui/dist makes cargo link the window again.
function Build-Ui {
    Install-NpmPackages ui
    $sources = @(Get-ChildItem -File ui) + @(Get-ChildItem -File -Recurse ui/src, assets)
    if (-not (Test-Newer ui/dist/index.html $sources)) { Invoke-Step { & $Npm --prefix ui run --silent build } }
}

if ($env:OS -eq 'Windows_NT') { Install-WindowsTools }
Install-Rust
if (-not (Test-Version node $NodeVersion)) { Install-WithWinget OpenJS.NodeJS.LTS }
Build-Ui
