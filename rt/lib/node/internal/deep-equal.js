// Equality by structure, for `assert` and `util.isDeepStrictEqual`.

const {brandOf, namedKeys} = $inspection;
const {propertyIsEnumerable, toString} = Object.prototype;

const AUTOMATON_PARTS = ["getInitialStates", "getFinalStates", "getStates", "getTransitions"];

// A mapping can be called, but it is data.
const hasParts = value => typeof value === "object" ? value !== null : brandOf(value) === "Mapping";

// A proxy passes for what its traps show.
function kindOf(object) {
    const brand = brandOf(object);
    return Array.isArray(object) ? "Array" : brand === "Proxy" ? undefined : brand;
}

const bytesOf = view => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

class Comparison {
    #isStrict;
    // For each object on the left, those on the right that it is being compared with.
    #open = new Map();

    constructor(isStrict) {
        this.#isStrict = isStrict;
    }

    values(a, b) {
        if (Object.is(a, b)) return true;
        if (!hasParts(a) || !hasParts(b)) return !this.#isStrict && !hasParts(a) && !hasParts(b) && a == b;
        const kind = kindOf(a);
        if (kind !== kindOf(b) || toString.call(a) !== toString.call(b)) return false;
        if (this.#isStrict && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;

        if (!this.#open.has(a)) this.#open.set(a, []);
        const partners = this.#open.get(a);
        // Whatever differs in a cycle shows on the first way round.
        if (partners.includes(b)) return true;
        partners.push(b);
        const areEqual = this.#contents(kind, a, b) && this.#properties(kind, a, b);
        partners.pop();
        if (partners.length === 0) this.#open.delete(a);
        return areEqual;
    }

    #contents(kind, a, b) {
        switch (kind) {
            case undefined: case "Arguments": return !(a instanceof Error) || this.#errors(a, b);
            case "Error": return this.#errors(a, b);
            case "Array": return this.#lists(a, b);
            case "TypedArray": return this.#numbers(a, b);
            case "DataView": return this.#numbers(bytesOf(a), bytesOf(b));
            case "ArrayBuffer": return this.#numbers(new Uint8Array(a), new Uint8Array(b));
            case "Date": return Object.is(a.getTime(), b.getTime());
            case "RegExp": return a.source === b.source && a.flags === b.flags && a.lastIndex === b.lastIndex;
            case "Boolean": case "Number": case "String": case "BigInt": case "Symbol":
                return Object.is(a.valueOf(), b.valueOf());
            case "Set": case "SetOfValues": return this.#sets(a, b);
            case "Map": case "Mapping": return this.#maps(a, b);
            case "Automaton": return AUTOMATON_PARTS.every(part => this.#sets(a[part](), b[part]()));
            case "Range": return String(a) === String(b);
            // What cannot be looked into, such as a promise or an iterator, equals only itself.
            default: return false;
        }
    }

    #errors(a, b) {
        return ["name", "message", "cause", "errors"].every(key => this.values(a[key], b[key]))
            && Object.hasOwn(a, "cause") === Object.hasOwn(b, "cause");
    }

    #lists(a, b) {
        if (a.length !== b.length) return false;
        for (let index = 0; index < a.length; index++) {
            // A list with holes may be far longer than it has elements.
            if (!(index in a)) return this.#properties(undefined, a, b);
            if (!(index in b) || !this.values(a[index], b[index])) return false;
        }
        return true;
    }

    #numbers(a, b) {
        const same = this.#isStrict ? Object.is : (x, y) => x === y;
        return a.length === b.length && a.every((number, index) => same(number, b[index]));
    }

    #sets(a, b) {
        const unmatched = (one, other) => [...one].filter(member => !other.has(member));
        return a.size === b.size && this.#pairOff(unmatched(a, b), unmatched(b, a));
    }

    #maps(a, b) {
        if (a.size !== b.size) return false;
        const left = [], right = [];
        for (const [key, value] of a) {
            if (b.has(key) && this.values(value, b.get(key))) continue;
            left.push([key, value]);
            if (b.has(key)) right.push([key, b.get(key)]);
        }
        for (const entry of b) if (!a.has(entry[0])) right.push(entry);
        return this.#pairOff(left, right);
    }

    // Whether each on the left has an equal of its own on the right.
    #pairOff(left, right) {
        const free = new Set(right.keys());
        return left.length === right.length && left.every(item => {
            for (const index of free) if (this.values(item, right[index])) return free.delete(index);
            return false;
        });
    }

    #keys(kind, object) {
        const hasElements = (kind === "Array" || kind === "TypedArray") && brandOf(object) !== "Proxy";
        if (hasElements) return namedKeys(object).filter(key => this.#isStrict || typeof key === "string");
        const symbols = this.#isStrict ? Object.getOwnPropertySymbols(object) : [];
        const names = Object.keys(object).filter(key => kind !== "Array" || String(key >>> 0) !== key);
        return names.concat(symbols.filter(key => propertyIsEnumerable.call(object, key)));
    }

    #properties(kind, a, b) {
        const keys = this.#keys(kind, a);
        return keys.length === this.#keys(kind, b).length
            && keys.every(key => propertyIsEnumerable.call(b, key) && this.values(a[key], b[key]));
    }
}

exports.isDeepEqual = (a, b) => new Comparison(false).values(a, b);
exports.isDeepStrictEqual = (a, b) => new Comparison(true).values(a, b);
