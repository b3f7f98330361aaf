console.log(...["%d!", "7"]);   // => 7!
