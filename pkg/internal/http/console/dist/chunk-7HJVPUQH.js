import{a,b as e}from"./chunk-LOZPY5YP.js";import{T as t}from"./chunk-KFDV6BWP.js";var o=class{data=t(e);ref=t(a);close(r){this.ref.close(r)}};export{o as a};
