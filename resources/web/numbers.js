// Whether an entry will be read as a number when it is marked. It follows `_number` of teaching/scoring.py, and a test
// compares the two. One difference: an irrational root is pointed out even where it would cancel.
"use strict";

const isNumber = (() => {
  const TOKEN = /(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?|\\?[A-Za-z]+|\*\*|\S/gu;
  const SPACING = /\$|\\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])|\\[,;! ]/g;
  const SPELLINGS = [["√", /^(sqrt|Sqrt|SQRT|\\sqrt)$/], ["\\frac", /^\\[dt]frac$/], ["*", /^([·⋅×]|\\cdot|\\times)$/], ["^", /^\*\*$/]];
  const CLOSING = { "(": ")", "[": "]", "{": "}" };
  const DIGITS = 400, NESTING = 40;

  // A value is an exact fraction, [top, bottom].
  const need = (condition) => { if (!condition) throw new RangeError("not a number"); };
  const times = ([a, b], [c, d]) => [a * c, b * d];
  const over = (value, [c, d]) => (need(c), times(value, [d, c]));
  const signed = ([a, b], negative) => [negative ? -a : a, b];

  function root([a, b]) {
    const square = a * b;
    need(square >= 0n);
    let guess = square;
    while (guess * guess > square) guess = (guess + square / guess) / 2n;
    need(guess * guess === square);
    return [guess, b < 0n ? -b : b];
  }

  function decimal(text) {
    const [, sign, whole, places = "", exponent = "0"] = text.match(/^([+-]?)\s*([0-9]*)(?:[.,]([0-9]*))?(?:[eE]([+-]?[0-9]+))?$/) ?? [];
    need((whole || places) && !/^[+-]?[1-9][0-9]{0,2},[0-9]{3}$/.test(text));
    need(whole.length + places.length + Math.abs(exponent) <= DIGITS);
    const power = exponent - places.length, scale = 10n ** BigInt(Math.abs(power));
    return times([BigInt(sign + whole + places), 1n], power < 0 ? [1n, scale] : [scale, 1n]);
  }

  function formula(text) {
    need(!/\\sqrt\s*\[/.test(text));
    const tokens = (text.replace(SPACING, " ").match(TOKEN) ?? []).map((token) => SPELLINGS.find(([, way]) => way.test(token))?.[0] ?? token);
    const take = (...wanted) => (wanted.includes(tokens[0]) ? tokens.shift() : "");

    function sum(depth) {
      let [a, b] = product(depth);
      for (let operator; (operator = take("+", "-")); ) {
        const [c, d] = signed(product(depth), operator === "-");
        [a, b] = [a * d + c * b, b * d];
      }
      return [a, b];
    }

    function product(depth) {
      let negative = take("+", "-") === "-", total = power(depth), operator = "";
      while (["*", "/", "√", "\\frac", ...Object.keys(CLOSING)].includes(tokens[0])) {
        const afterDivision = operator === "/";
        operator = take("*", "/");
        need(operator || !(afterDivision || tokens[0] === "\\frac")); // or it could be read in two ways
        if (operator && take("-")) negative = !negative;
        total = (operator === "/" ? over : times)(total, power(depth));
      }
      return signed(total, negative);
    }

    function power(depth) {
      const base = operand(depth);
      if (!take("^")) return base;
      const [a, b] = operand(depth);
      need(2n * a === b);
      return root(base);
    }

    function operand(depth) {
      need(depth <= NESTING);
      if (take("√")) return root(operand(depth + 1));
      if (take("\\frac")) return over(operand(depth + 1), operand(depth + 1));
      const opening = take(...Object.keys(CLOSING));
      if (!opening) return decimal(tokens.shift() ?? "");
      const value = sum(depth + 1);
      need(take(CLOSING[opening]));
      return value;
    }

    sum(0);
    need(!tokens.length);
  }

  return (entry) => {
    const typed = entry.replace(/(?![\u200c\u200d])[\p{C}\p{Z}]/gu, " ");
    const text = typed.normalize("NFKC").replaceAll("⁄", "/").replace(/[−–]/g, "-");
    try {
      need(!/\p{Nd}\s*[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]/u.test(typed));
      if (/sqrt|[√(\\^$*]|[0-9]\s*[-+]/i.test(text)) formula(text);
      else {
        const [top, bottom = "1", ...more] = text.split("/").map((part) => part.trim());
        need(!more.length);
        over(decimal(top), decimal(bottom));
      }
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  };
})();
