import { bootstrapApplication } from '@angular/platform-browser';
import { answerOpener } from '@core/auth/popup';
import { App } from './app/app';
import { appConfig } from './app/app.config';

// The daemon names its public address. Opened by another name, such as 127.0.0.1, the console could not sign in.
const home = document.querySelector<HTMLLinkElement>('link[rel=canonical]');
const origin = home ? new URL(home.href).origin : location.origin;

if (origin !== location.origin) {
  location.replace(origin + location.pathname + location.search);
} else if (!answerOpener()) {
  bootstrapApplication(App, appConfig).catch(console.error);
}
