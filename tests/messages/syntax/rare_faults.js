class A extends Object { constructor = 1; }
class B extends Object { #p; f() { return super.#p; } }
class C extends Object { f() { return super; } }
for (async of []);
import {a as "b"} from "./_empty.js";
export {"c"};
({+: 1});
