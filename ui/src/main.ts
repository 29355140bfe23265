import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
@Component({ selector: 'rc-root', template: '<h1>Rolecall</h1>' })
class App {}
void bootstrapApplication(App);
