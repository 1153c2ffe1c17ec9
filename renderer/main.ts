import { mount } from 'svelte';
import App from './App.svelte';
import { app } from './lib/app.svelte';
import './theme.css';
import './controls.css';
import './layout.css';

void app.connect().then(() => mount(App, { target: document.body }));
