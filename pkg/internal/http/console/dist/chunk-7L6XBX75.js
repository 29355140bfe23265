function n(t,c){let e=Object.assign(document.createElement("a"),{href:URL.createObjectURL(t),download:c});e.click(),URL.revokeObjectURL(e.href)}export{n as a};
