// Writes out what a module exports, as its users' compilers see it, with every type of ours that those exports mention.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const isOurs = (symbol?: ts.Symbol) =>
  symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes('/node_modules/')) ?? false;

const hasModifier = ({ declarations }: ts.Symbol, flag: ts.ModifierFlags) =>
  declarations?.some((node) => ts.getCombinedModifierFlags(node) & flag) ?? false;

const isPublic = (member: ts.Symbol) =>
  !member.name.startsWith('#') && !hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier);

const indented = (lines: string[]) => lines.join('\n').replace(/^/gm, '  ');
/** Characters up to which an object stays on one line. */
const SHORT = 80;

class Describer {
  /** The exported types. Any other is written out in place, so that its shape is pinned and its name is not. */
  readonly #names = new Map<ts.Type, string>();
  readonly #open = new Set<ts.Type>();

  constructor(private readonly checker: ts.TypeChecker) {}

  #target(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  learnNames(exported: ts.Symbol[]): void {
    for (const symbol of exported)
      if (this.#target(symbol).flags & ts.SymbolFlags.Type)
        this.#names.set(this.checker.getDeclaredTypeOfSymbol(this.#target(symbol)), symbol.name);
  }

  export(exported: ts.Symbol): string {
    const { checker } = this;
    const symbol = this.#target(exported);
    if (!(symbol.flags & ts.SymbolFlags.Value))
      return `type ${exported.name} = ${this.#shape(checker.getDeclaredTypeOfSymbol(symbol))}`;
    const type = checker.getTypeOfSymbol(symbol);
    if (!(symbol.flags & ts.SymbolFlags.Class)) return `const ${exported.name}: ${this.#type(type)}`;
    const instance = checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
    const bases = checker.getBaseTypes(instance).map((base) => ` extends ${this.#type(base)}`);
    const statics = type.getProperties().filter((member) => member.name !== 'prototype' && isOurs(member));
    const lines = [
      ...type.getConstructSignatures().map((signature) => `new ${this.#signature(signature)}`),
      ...this.#members(statics).map((line) => `static ${line}`),
      ...this.#members(instance.getProperties().filter(isOurs)),
    ];
    return `class ${exported.name}${bases.join('')} {\n${indented(lines)}\n}`;
  }

  #type(type: ts.Type): string {
    return this.#names.get(type) ?? this.#shape(type);
  }

  #shape(type: ts.Type): string {
    if (this.#open.has(type)) return '(itself)';
    this.#open.add(type);
    const text = this.#expand(type);
    this.#open.delete(type);
    return text;
  }

  #expand(type: ts.Type): string {
    const { checker } = this;
    if (type.aliasSymbol?.name === 'ArrayBufferLike') return 'ArrayBufferLike';
    if (type.isUnion()) return this.#union(type.types);
    if (type.flags & ts.TypeFlags.IndexedAccess) {
      const { objectType, indexType } = type as ts.IndexedAccessType;
      return `${this.#type(objectType)}[${this.#type(indexType)}]`;
    }
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return checker.typeToString(type);
    const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const parts = () => checker.getTypeArguments(type as ts.TypeReference).map((part) => this.#type(part));
    if (checker.isTupleType(type))
      return `${((type as ts.TypeReference).target as ts.TupleType).readonly ? 'readonly ' : ''}[${parts().join(', ')}]`;
    if (type.symbol && !isOurs(type.symbol) && !type.symbol.name.startsWith('__')) {
      const count = isReference ? ((type as ts.TypeReference).target.typeParameters?.length ?? 0) : 0;
      return type.symbol.name + (count ? `<${parts().slice(0, count).join(', ')}>` : '');
    }
    const calls = type.getCallSignatures().map((signature) => this.#signature(signature));
    const indices = checker
      .getIndexInfosOfType(type)
      .map((info) => `[${this.#type(info.keyType)}]: ${this.#type(info.type)}`);
    const lines = [...calls, ...indices, ...this.#members(type.getProperties())];
    if (calls.length === 1 && lines.length === 1) return calls[0];
    const line = lines.join('; ');
    return line.length <= SHORT && !line.includes('\n') ? `{ ${line} }` : `{\n${indented(lines)}\n}`;
  }

  /** Sorted, since the compiler's order follows the order in which it met the types. */
  #union(types: readonly ts.Type[]): string {
    let rest = types;
    const texts: string[] = [];
    for (const [named, name] of this.#names)
      if (
        named.isUnion() &&
        named.types.length <= types.length &&
        !this.#open.has(named) &&
        named.types.every((part) => rest.includes(part))
      ) {
        rest = rest.filter((part) => !named.types.includes(part));
        texts.push(name);
      }
    texts.push(...rest.map((part) => (part.getCallSignatures().length ? `(${this.#type(part)})` : this.#type(part))));
    const isBoolean = texts.includes('true') && texts.includes('false');
    return texts
      .flatMap((text) => (isBoolean && text === 'true' ? [] : isBoolean && text === 'false' ? 'boolean' : text))
      .sort()
      .join(' | ');
  }

  #members(members: ts.Symbol[]): string[] {
    return members
      .filter(isPublic)
      .map((member) => {
        const isOnlyRead = member.flags & ts.SymbolFlags.GetAccessor && !(member.flags & ts.SymbolFlags.SetAccessor);
        const isOptional = member.flags & ts.SymbolFlags.Optional;
        const type = this.checker.getTypeOfSymbol(member);
        const text = `${member.name}${isOptional ? '?' : ''}: ${isOptional ? this.#defined(type) : this.#type(type)}`;
        return {
          name: member.name,
          text:
            (isOnlyRead || isMappedReadonly(member) || hasModifier(member, ts.ModifierFlags.Readonly)
              ? 'readonly '
              : '') + text,
        };
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map(({ text }) => text);
  }

  #defined(type: ts.Type): string {
    return type.isUnion()
      ? this.#union(type.types.filter((part) => !(part.flags & ts.TypeFlags.Undefined)))
      : this.#type(type);
  }

  #signature(signature: ts.Signature): string {
    const { checker } = this;
    const generics = signature.typeParameters?.map((parameter) => {
      const constraint = parameter.getConstraint();
      return parameter.symbol.name + (constraint ? ` extends ${this.#type(constraint)}` : '');
    });
    const parameters = signature.parameters.map((parameter) => {
      const node = parameter.valueDeclaration as ts.ParameterDeclaration;
      const name = (node.dotDotDotToken ? '...' : '') + (ts.isIdentifier(node.name) ? parameter.name : '_');
      const type = checker.getTypeOfSymbol(parameter);
      return checker.isOptionalParameter(node) ? `${name}?: ${this.#defined(type)}` : `${name}: ${this.#type(type)}`;
    });
    return `${generics ? `<${generics.join(', ')}>` : ''}(${parameters.join(', ')}) => ${this.#type(signature.getReturnType())}`;
  }
}

/** `entries` gives each module's source file, from the repository's root. */
export function describeSurface(entries: Record<string, string>): string {
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const program = ts.createProgram(
    Object.values(entries).map((path) => ROOT + path),
    { ...options, types: [], resolveJsonModule: false },
  );
  const checker = program.getTypeChecker();
  const describer = new Describer(checker);
  const modules = Object.entries(entries).map(([name, path]) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ROOT + path)!)!);
    describer.learnNames(exported);
    return { name, exported: exported.toSorted((a, b) => (a.name < b.name ? -1 : 1)) };
  });
  return (
    modules
      .flatMap(({ name, exported }) => [`# ${name}`, ...exported.map((symbol) => describer.export(symbol))])
      .join('\n\n') + '\n'
  );
}

/** A member of a mapped type has no modifier of its own. The compiler notes this in a flag that it does not publish. */
function isMappedReadonly(member: ts.Symbol): boolean {
  const { getCheckFlags, CheckFlags } = ts as unknown as {
    getCheckFlags(of: ts.Symbol): number;
    CheckFlags: { Readonly: number };
  };
  return (getCheckFlags(member) & CheckFlags.Readonly) !== 0;
}
