// Words and numbers. Text from the input enters the page only as text nodes.

const byId = id => document.getElementById(id);

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// The rows are [name, value]. One without a value is left out.
function definitions(rows) {
  return rows.filter(([, value]) => value).map(([name, value]) =>
    [element("dt", name), element("dd", value)]);
}

// Control characters get their symbols, and those that would reorder the text U+FFFD.
function visibleText(text) {
  return text.replace(/[\0-\x1f]/g, control => String.fromCharCode(0x2400 + control.charCodeAt(0)))
             .replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, "\ufffd");
}

const COUNTS = new Intl.NumberFormat("en"), NAME_LISTS = new Intl.ListFormat("en-GB");
const countText = count => COUNTS.format(count);
const counted = (count, noun) => `${countText(count)} ${noun}${count === 1 ? "" : "s"}`;

function numberText(value, digits = 6) {
  const size = Math.abs(value), rounded = Number(size.toPrecision(digits));
  const isExtreme = size >= 1e9 || (size < 1e-4 && size > 0);
  const text = isExtreme ? rounded.toExponential() : size >= 10 ** digits ? size.toFixed(0)
                                                                          : String(rounded);
  return (value < 0 ? "−" : "") + text.replace("e+", "e").replace(/^\d{5,}/, countText);
}

function lengthText(value, unit, digits = 6) {
  return numberText(value, digits) + (unit ? ` ${unit}` : "");
}

// With the digits that tell values a step apart.
function steppedText(value, step) {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step) + 1e-9) + 1;
  return digits < 1 ? "0" : numberText(value, Math.min(digits, 16));
}

const sideText = value => value > 0 ? " left" : value < 0 ? " right" : "";

// The greatest of 1, 2 and 5 times a power of ten that is not above the value.
function roundBelow(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find(factor => factor * power <= value) ?? 1);
}
