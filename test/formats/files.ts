/** Small files in each format, and ways to look at what is read from them. */
import fc from 'fast-check';
import { InputError } from '../../src/formats/input-error.ts';
import { readMesh } from '../../src/formats/mesh-files.ts';
import { CELL_SHAPES } from '../../src/formats/cell-shapes.ts';

/** The first file, and a reader for the others. */
export function folder(files) {
  const source = (name) => {
    if (!Object.hasOwn(files, name)) throw new InputError(`${name}: cannot be read: there is no such file.`);
    return { name, bytes: typeof files[name] === 'string' ? new TextEncoder().encode(files[name]) : files[name] };
  };
  return [source(Object.keys(files)[0]), (path, from) => source(from.replace(/[^/]*$/, '') + path)];
}

export const read = (files) => readMesh(...folder(files));

const tidy = (value) => Math.round(value * 1e9) / 1e9 + 0;
export const pointsOf = ({ points, nodeIds }) =>
  [...nodeIds].map((_, i) => [...points.slice(3 * i, 3 * i + 3)].map(tidy));

/** Each as its shape and its nodes' numbers in the file. */
export const cellsOf = ({ cells, nodeIds }) =>
  cells.flatMap(({ shape, nodes, ids }) =>
    [...ids].map((_, i) => {
      const own = nodes.slice(CELL_SHAPES[shape].nodes * i, CELL_SHAPES[shape].nodes * (i + 1));
      return [shape, ...[...own].map((node) => nodeIds[node])].join(' ');
    }),
  );

export const thicknessesOf = ({ cells }) => cells.flatMap(({ thicknesses = [] }) => [...thicknesses].map(tidy));

/** The numbers in the file of a set's nodes and cells. */
export function setOf({ sets, nodeIds, cells }, name) {
  const set = sets.find((each) => each.name === name);
  const ids = cells.flatMap((each) => [...each.ids]);
  const sorted = (list, numbers) => [...list].map((i) => numbers[i]).sort((a, b) => a - b);
  return set && { nodes: sorted(set.nodes, nodeIds), cells: sorted(set.cells, ids) };
}

/** Fields of one width, flush right. */
export const fixed = (width, ...fields) => fields.map((field) => String(field).padStart(width)).join('');

export const STL = `solid die face
  facet normal 0 0 1
    outer loop
      vertex 0 0 0
      vertex 1.0e+001 0 0
      vertex 10 5.5 -0
    endloop
  endfacet
endsolid die face
solid holder
  facet normal -1.#IND nan 0
    outer loop
      vertex 0 0 0
      vertex 10 5.5 0
      vertex 0 5.5 .25
    endloop
  endfacet
endsolid
`;

export const GMSH_2 = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
1 7 "left edge"
2 7 "sheet"
$EndPhysicalNames
$Nodes
5
1 0 0 0
2 1 0 0
3 1 1.5 0
4 0 1.5 0
50 2 0 0
$EndNodes
$Elements
4
1 1 2 7 1 4 1
2 3 2 7 1 1 2 3 4
3 3 2 8 1 1 2 3 4
4 2 4 7 1 1 2 2 50 3
$EndElements
`;

export const GMSH_4 = `$MeshFormat
4.1 0 8
$EndMeshFormat
$PhysicalNames
2
1 7 "left edge"
2 7 "sheet"
$EndPhysicalNames
$Entities
0 1 2 0
1 0 0 0 0 1.5 0 1 7 0
1 0 0 0 1 1.5 0 2 7 -8 1 1
2 1 0 0 2 1.5 0 1 7 0
$EndEntities
$Nodes
2 5 1 50
1 1 1 2
1
4
0 0 0 0
0 1.5 0 1
2 1 0 3
2
3
50
1 0 0
1 1.5 0
2 0 0
$EndNodes
$Elements
3 3 1 4
1 1 1 1
1 4 1
2 1 3 1
2 1 2 3 4
2 2 2 1
4 2 50 3
$EndElements
$NodeData
1
"a $ sign"
$EndNodeData
`;

export const ABAQUS = `*Heading
 Two plates
*Parameter
 width = 3
 half = width / 2.0 # a comment
*Part, name=Plate
*Node
 1, 0., 0.
 2, <half>, 0., 0.,
 3, <half>, 1., 0.
 4, 0., 1., 0.
*Element, type=S4R,
 elset=All
 1, 1, 2,
 3, 4
*Nset, nset="Left edge", generate
 1, 4, 3
** A comment
*Shell Section, elset=ALL, material=Steel
 0.8, 5
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=Plate
*End Instance
*Instance, name=B, part=PLATE
 10., 0., 0.
 10., 0., 0., 10., 0., 1., 90.
*End Instance
*Nset, nset=Tips, instance=B
 2, 3
*Nset, nset=Tips
 A.2
*End Assembly
*Step
*Static
*End Step
`;

export const DYNA = `$ A comment
*KEYWORD
*PARAMETER
rThick    0.5       i count   5
*PARAMETER_EXPRESSION
R width   -2**2 + count/2
           + max(thick, 0.25)
*ELEMENT_SHELL
${fixed(8, 1, 3, 1, 2, 3, 4)}
2,3,2,50,3,3
*NODE
${fixed(8, 1)}
${fixed(8, 2)}1.0000000000E+00-0.0000000000000
3,1.,1.5-0,0
4,,1.5
${fixed(8, 50)}${fixed(16, '&WIDTH', '-&thick')}
*PART
Blank, flat
${fixed(10, 3, 'SHEET', 1)}
*SECTION_SHELL_TITLE
Thin
${fixed(10, 'sheet', 16)}
&THICK
*SET_NODE_LIST_GENERATE_TITLE
Edge
${fixed(10, 1)}
${fixed(10, 3, 99999999)}
*SET_NODE_GENERAL
2
PART,3
DSET,1
*END
What follows the end is not read.
`;

export const NASTRAN = `SOL 101
CEND
BEGIN BULK
$HMNAME PROP                   7"Skin" 4
GRID           1              0.      0.      0.
GRID\t2\t\t1.\t0.\t0.
GRID*                  3               0              1.           15.-1*A
*A                    0.
grid,4,,0.,.15D+1,0. $ a comment
GRID          50       5      2.     90.     -1.
CORD2C         5       6      0.      0.      0.      0.      0.      1.+C
+C            1.      0.      0.
CORD2R,6,,1.,0.,0.,1.,0.,1.,
,1.,1.,0.
CQUAD4         1       7       1       2       3       4
CTRIA3,2,7,2,50,3
,,1,2.,2.,5.
PSHELL         7       1     .25
SET3,9,GRID,1,THRU,3,50
ENDDATA
`;

const ODD_WORDS = [
  '',
  '0',
  '-1',
  '1',
  '2',
  '3',
  '1e308',
  '99999999',
  '4294967296',
  '0.5',
  'nan',
  'constructor',
  '&x',
  '<x>',
  ',',
  '*',
  '$',
  '"',
  '(',
  '\n',
];

/** The text after up to four accidents: a word replaced, a line lost, doubled or moved, or the end cut off. */
export function damaged(text) {
  const accident = fc.tuple(fc.nat(7), fc.nat(1e6), fc.nat(1e6), fc.constantFrom(...ODD_WORDS));
  return fc.array(fc.noBias(accident), { minLength: 1, maxLength: 4 }).map((accidents) =>
    accidents.reduce((whole, [kind, first, second, word]) => {
      if (kind === 0) return whole.slice(0, first % (whole.length + 1));
      if (kind > 3) {
        const pieces = whole.split(/([\w.]+)/);
        const place = (first % pieces.length) | 1;
        return pieces.toSpliced(place, 1, word.padStart(pieces[place]?.length ?? 0)).join('');
      }
      const lines = whole.split('\n');
      const taken = kind === 1 ? [lines[first % lines.length]] : lines.splice(first % lines.length, 1);
      return lines.toSpliced(second % (lines.length + 1), 0, ...(kind === 2 ? [] : taken)).join('\n');
    }, text),
  );
}
