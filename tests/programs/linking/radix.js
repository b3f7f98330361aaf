console.log((0.5).toString(2) + " " + Object(255));   // => 0.1 255
