import '@fontsource-variable/inter';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';

import { mount } from 'svelte';
import App from './App.svelte';
import { appearance } from './lib/appearance.svelte';

void appearance.load().finally(() => mount(App, { target: document.body }));
