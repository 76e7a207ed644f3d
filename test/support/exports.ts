/** The lines under each keyword of a deck, without comments. */
export function cardsOf(text) {
  const cards = {};
  let lines;
  for (const line of text.trimEnd().split('\n')) {
    if (/^\*[A-Z]/.test(line)) lines = cards[line] = [];
    else if (!/^(\$|\*\*)/.test(line)) lines.push(line);
  }
  return cards;
}

/** By column, as LS-DYNA reads them. */
const fieldsOf = (line, width) => line.match(new RegExp(`.{${width}}`, 'g')).map(Number);

/** Each shell of a dynain file, with its nodes' places and the cards of its points. */
export function shellsIn(text) {
  const cards = cardsOf(text);
  const nodes = new Map(cards['*NODE'].map((line) => [Number(line.slice(0, 8)), fieldsOf(line.slice(8), 16)]));
  const [elements, stresses, strains] = ['ELEMENT_SHELL_THICKNESS', 'INITIAL_STRESS_SHELL', 'INITIAL_STRAIN_SHELL'].map(
    (keyword) => cards[`*${keyword}`].values(),
  );
  const pointsOf = (lines, id) => {
    const [own, inPlane, across] = fieldsOf(lines.next().value, 10);
    if (own !== id) throw new Error(`cards of ${own} follow those of ${id - 1}`);
    return Array.from({ length: inPlane * across }, () => fieldsOf(lines.next().value, 10));
  };
  return Array.from(elements, (line) => {
    const [[id, part, ...corners], sizes] = [fieldsOf(line, 8), fieldsOf(elements.next().value, 16)];
    const positions = corners.map((node) => nodes.get(node));
    const centre = [0, 1, 2].map((axis) => positions.reduce((total, place) => total + place[axis] / 4, 0));
    const [thickness, beta] = [(sizes[0] + sizes[1] + sizes[2] + sizes[3]) / 4, sizes[4]];
    return {
      id,
      part,
      positions,
      centre,
      thickness,
      beta,
      stress: pointsOf(stresses, id),
      strain: pointsOf(strains, id),
    };
  });
}
