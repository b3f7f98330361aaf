console.log(Object.hasOwn(Object, "groupBy"), Object.getOwnPropertyNames(String).includes("raw"));   // => true true
