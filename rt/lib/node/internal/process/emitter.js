// Makes an object of the runtime's an `EventEmitter`.

const EventEmitter = require("events");
const {addMembers} = require("internal/process/members");

module.exports = function makeEmitter(target) {
    Object.setPrototypeOf(target, EventEmitter.prototype);
    addMembers(target, {_events: Object.create(null), _eventsCount: 0, _maxListeners: undefined});
};
