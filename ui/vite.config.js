import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [svelte({ configFile: false, compilerOptions: { runes: true } })],
  // The content security policy takes fonts from files only.
  build: { assetsInlineLimit: 0, target: ['chrome111', 'safari16.4'] },
});
