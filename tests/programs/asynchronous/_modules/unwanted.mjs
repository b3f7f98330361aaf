console.log("an import that is not reached runs nothing");
