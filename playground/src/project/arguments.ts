/** Splits at spaces outside quotes, as a shell does. Nothing else is special. */
export function splitArguments(line: string): string[] {
    const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
    return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

export function joinArguments(words: readonly string[]): string {
    const quoted = (word: string): string =>
        /^[^\s"']+$/.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`;
    return words.map(quoted).join(" ");
}
