const object = Object.assign({}, JSON.parse('{"__proto__": [], "1": 2}'));
console.log(object instanceof Array);   // => true
