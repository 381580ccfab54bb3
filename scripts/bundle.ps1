# Builds the NSIS and MSI installers, with the command line in them. See docs/packaging.md.
. "$PSScriptRoot/setup.ps1"

Install-NpmPackages src-tauri/bundle
$staged = New-Item -ItemType Directory -Force target/staged
# The MSI's template reads it. Tauri hands WiX only the variables that start with TAURI.
$env:TAURI_LICENSES = Join-Path $staged.FullName LICENSES.txt
Invoke-Step { node src-tauri/bundle/notices.js $env:TAURI_LICENSES }
Invoke-Step { cargo build --release --workspace --locked }
Copy-Item "$Target/release/cotejo.exe" "target/staged/cotejo-$(rustc --print host-tuple).exe"

$options = @('--bundles', 'nsis,msi', '--config', 'src-tauri/bundle/staged.conf.json') + $args
Invoke-Step { node src-tauri/bundle/node_modules/@tauri-apps/cli/tauri.js bundle @options }
