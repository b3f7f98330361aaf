// Adding members to the objects that the runtime has made.

// As the runtime's own, they do not show when the object is printed.
function addMembers(target, members) {
    for (const name of Object.keys(members)) {
        Object.defineProperty(target, name, {...Object.getOwnPropertyDescriptor(members, name), enumerable: false});
    }
}

module.exports = {addMembers};
