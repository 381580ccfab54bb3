# Builds Cotejo and opens the console on the demo workspace. Arguments, if any, replace --demo.
. "$PSScriptRoot/setup.ps1"

Invoke-Step { cargo build --workspace --locked }
$words = @(if ($args) { $args } else { '--demo' })
& "$Target/debug/cotejo-desktop" @words
exit $LASTEXITCODE
