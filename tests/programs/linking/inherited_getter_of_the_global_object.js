// The getter must not show which globals are linked.
Object.defineProperty(Object.prototype, "me", {get() { return this; }});
alert(typeof me["Da" + "te"]);   // => undefined
