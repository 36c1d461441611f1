/** "79.29 + 132.1x − 98.96x²", from each part's coefficient and what follows it. */
export function writtenSum(parts: [coefficient: number, after: string][], digits: number): string {
  return parts
    .map(([value, after], at) => {
      const size = Math.abs(value);
      const decimals = Math.max(0, digits - 1 - Math.floor(Math.log10(size || 1)));
      const isTiny = size > 0 && size < 1e-4;
      const text = isTiny ? size.toExponential(digits - 1).replace("-", "−") : size.toFixed(decimals);
      const sign = at === 0 ? (value < 0 ? "−" : "") : value < 0 ? " − " : " + ";
      return `${sign}${text}${isTiny && /^\S/.test(after) ? " " : ""}${after}`;
    })
    .join("");
}
