import{a}from"./chunk-UAHSWVUO.js";import"./chunk-2LLZL25D.js";import"./chunk-L3Y26R26.js";import"./chunk-KFDV6BWP.js";export{a as Toasts};
