/** Links WESL modules (WGSL with imports) into the one WGSL text that both devices run. */
import { linkRegistry, parseSrcModule, throwOnParseError, type WeslAST } from 'wesl/core';
import { type Cache, cachedText } from './cache.ts';

/** Plain WGSL, and the way back from it to the files that it came from. */
export interface Shader {
  readonly name: string;
  readonly code: string;
  /** `file:line` of an offset into `code`. */
  locate(offset: number): string;
  /** For what is made from `code`. */
  readonly cache?: Cache;
}

/** What a shader's imports mean in one particular use of it. */
export interface Linkage {
  /** The file behind each `chosen::name`, such as `{ element: 'elements/q1sts/metal' }`. */
  readonly chosen?: Readonly<Record<string, string>>;
  /** The WGSL expression behind each `constants::NAME`. */
  readonly constants?: Readonly<Record<string, string | number>>;
  /** The names that `@if` takes for true. */
  readonly conditions?: Readonly<Record<string, boolean>>;
  /** The text of modules that are not files, by module path. */
  readonly generated?: Readonly<Record<string, string>>;
}

export class ShaderLibrary {
  private readonly parsed = new Map<string, WeslAST>();
  /** Each remeshing asks for the same shaders again. */
  private readonly linked = new Map<string, Shader>();
  private sources: string | undefined;

  /** @param files the text of each shader by its path, without folder root and extension: `elements/q1sts/metal` */
  constructor(
    private readonly files: Readonly<Record<string, string>>,
    private readonly cache?: Cache,
  ) {}

  /** @param root a file's path, or the module path of a generated module */
  link(root: string, linkage: Linkage = {}): Shader {
    const key = JSON.stringify([root, linkage.chosen, linkage.constants, linkage.conditions, linkage.generated]);
    const shader = this.linked.get(key) ?? this.recall(key, () => this.linkAnew(root, linkage), root);
    this.linked.set(key, shader);
    return shader;
  }

  /** The way back to the files is needed only for an error, so it is not kept but made anew. */
  private recall(key: string, link: () => Shader, name: string): Shader {
    const { cache, files } = this;
    if (!cache) return link();
    const code = cachedText(cache, `link ${key} ${(this.sources ??= JSON.stringify(files))}`, () => link().code);
    return { name, code, locate: (offset) => link().locate(offset), cache };
  }

  private linkAnew(root: string, linkage: Linkage): Shader {
    const constants = Object.entries(linkage.constants ?? {}).map(([name, value]) => `const ${name} = ${value};`);
    const generated = new Map(
      Object.entries({ ...linkage.generated, constants: constants.join('\n') }).map(([path, text]) => [
        path,
        parseModule(`package::generated::${path}`, `(generated) ${path}`, text),
      ]),
    );
    const resolveModule = (path: string): WeslAST | undefined => {
      const [space, ...rest] = path.split('::');
      if (space === 'package') return this.file(rest.join('/'));
      if (space === 'chosen') return this.file(linkage.chosen?.[rest.join('/')] ?? '');
      return generated.get(path);
    };
    const rootModuleName = generated.has(root) ? root : modulePathOf(root);
    const map = linkRegistry({ resolver: { resolveModule }, rootModuleName, conditions: linkage.conditions });
    const locate = (offset: number): string => {
      const { src, position } = map.destToSrc(offset);
      return `${src.path ?? root}:${src.text.slice(0, position).split('\n').length}`;
    };
    return { name: root, code: map.dest.text, locate };
  }

  private file(path: string): WeslAST | undefined {
    const text = this.files[path];
    if (text === undefined) return undefined;
    const module = this.parsed.get(path) ?? parseModule(modulePathOf(path), `${path}.wgsl`, text);
    this.parsed.set(path, module);
    return module;
  }
}

export function parseModule(modulePath: string, debugFilePath: string, src: string): WeslAST {
  const module = parseSrcModule({ modulePath, debugFilePath, src }, { keepComments: false });
  throwOnParseError(module);
  return module;
}

function modulePathOf(file: string): string {
  return `package::${file.replaceAll('/', '::')}`;
}
