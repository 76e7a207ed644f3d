/** The records of a text DXF file: each starts with the group code 0, and holds pairs of a code and a value. */
import { InputError } from '../input-error.ts';
import { LARGEST_COORDINATE } from '../outline-data.ts';
import { refusalIn } from '../places.ts';

interface Group {
  readonly code: number;
  readonly value: string;
  /** The line of the file that holds the value. */
  readonly line: number;
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export class DxfRecord {
  readonly groups: Group[] = [];

  constructor(
    readonly file: string,
    readonly type: string,
    readonly line: number,
  ) {}

  refuse(message: string, line = this.line): never {
    throw new InputError(`${this.file}:${line}: ${this.type.slice(0, 40)} ${message}`);
  }

  text(code: number): string | undefined {
    return this.groups.find((group) => group.code === code)?.value;
  }

  valueOf({ value, line }: Group): number {
    if (NUMBER.test(value) && Math.abs(Number(value)) < LARGEST_COORDINATE) return Number(value);
    return this.refuse(`has "${value.slice(0, 40)}" where a number below 1e12 belongs. Export the file again.`, line);
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map((group) => this.valueOf(group));
  }

  /** Without a default, the group has to be there. */
  number(code: number, otherwise?: number): number {
    return this.numbers(code)[0] ?? otherwise ?? this.refuse(`lacks its group ${code}. Export the file again.`);
  }
}

/** The records of each section, by its name. The first is the section's own, and holds a header's variables. */
export function dxfSections(file: string, text: string): Map<string, DxfRecord[]> {
  const refuse = refusalIn(file);
  if (text.startsWith('AutoCAD Binary DXF')) refuse(1, 'is a binary DXF file. Save it as ASCII DXF.');
  if (/^AC10\d\d/.test(text)) refuse(1, 'is a DWG file. Save it as ASCII DXF.');
  const lines = text.trimEnd().split(/\r*\n|\r/);
  const records: DxfRecord[] = [];
  for (let i = 0; i < lines.length; i += 2) {
    // A value may be empty, but a code never is.
    while (lines[i]?.trim() === '') i++;
    const [code, value] = [lines[i]?.trim(), lines[i + 1]?.trim()];
    if (code === undefined || value === undefined) break;
    if (!/^-?\d{1,4}$/.test(code))
      refuse(i + 1, `"${code.slice(0, 40)}" stands where a group code belongs. Export the drawing as ASCII DXF.`);
    if (Number(code) === 0) records.push(new DxfRecord(file, value.toUpperCase(), i + 2));
    else records.at(-1)?.groups.push({ code: Number(code), value, line: i + 2 });
    if (records.at(-1)?.type === 'EOF') break;
  }
  const sections = new Map<string, DxfRecord[]>();
  let open: DxfRecord[] | undefined;
  for (const record of records) {
    if (record.type === 'SECTION') {
      const name = record.text(2)?.toUpperCase() ?? '';
      sections.set(name, (open = sections.get(name) ?? []));
    }
    if (record.type === 'ENDSEC') open = undefined;
    open?.push(record);
  }
  if (open) refuse(lines.length, 'ends in the middle of a section. Copy or export the file again.');
  if (!sections.has('ENTITIES')) refuse(lines.length, 'has no ENTITIES section. Export the drawing as ASCII DXF.');
  return sections;
}
