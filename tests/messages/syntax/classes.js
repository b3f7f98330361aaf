class A {
    constructor() { super(); }
    constructor(x) {}
    #a; #a;
    get size(x) {}
    set size() {}
    weight: 1;
    static prototype() {}
    count = arguments.length;
    peek() { delete this.#a; return this.#b; }
}
class B { *constructor() {} #constructor; }
function f(a = 1) { "use strict"; super.x; }
new.target;
new A?.b();
f?.`text`;
return;
