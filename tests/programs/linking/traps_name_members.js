// Only the traps name `toSorted`, and only the runtime looks `get` up on the handler.
const handler = {ownKeys: () => ["length", "toSorted"], getOwnPropertyDescriptor: (list, key) =>
    key === "length" ? {value: 0, writable: true} : {enumerable: true, configurable: true}};
const [toSorted] = Object.values(new Proxy([], handler));
console.log(toSorted.call([2, 1]).join(), new Proxy({a: 3}, Reflect).a);   // => 1,2 3
