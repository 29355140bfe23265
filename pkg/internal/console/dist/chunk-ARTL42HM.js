import{a}from"./chunk-XPHNA5U7.js";import"./chunk-DBHM2BPI.js";import"./chunk-SC42R436.js";import"./chunk-MB6YOUM2.js";export{a as Toasts};
