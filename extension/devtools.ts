import browser from 'webextension-polyfill';

void browser.devtools.panels.create('RenderScope', 'icons/32.png', 'panel.html');
