# Runs every check that Windows can.
. "$PSScriptRoot/setup.ps1"

Invoke-Step { cargo fmt --all --check }
Invoke-Step { & $Npm --prefix ui run --silent lint }
Invoke-Step { & $Npm --prefix ui run --silent check }
Invoke-Step { cargo clippy --workspace --all-targets --locked '--' --deny warnings }
Invoke-Step { cargo test --workspace --locked }
Invoke-Step { cargo build --workspace --locked }
Invoke-Step { & $Npm --prefix tests run --silent test:portable }
Write-Host "`nPassed. tests/cli and tests/window need Linux, and were not run."
