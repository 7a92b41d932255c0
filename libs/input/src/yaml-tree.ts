import { isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { MAX_DEPTH, TOO_DEEP, YamlFaults } from './yaml-syntax';

/** Aliases share their values, but whatever reads the result visits each use in full. */
const MAX_ALIASED_VALUES = 1_000_000;
const CHARACTERS_PER_VALUE = 32;

/** A value and where it was written: for a field, that is where its key starts. */
export interface Tree {
  value: unknown;
  offset: number;
  children?: Map<string, Tree>;
  /** The number of values and of levels, once aliases are expanded. */
  size: number;
  height: number;
}

/** Builds plain values in one pass. The library's own conversion is quadratic in aliases. */
export function buildTree(root: ParsedNode): Tree {
  const builder = new TreeBuilder();
  const tree = builder.build(root, root.range[0], []);
  if (builder.faults.length > 0) throw new YamlFaults(builder.faults);
  return tree;
}

class TreeBuilder {
  readonly faults: YamlFaults['faults'] = [];
  private readonly anchors = new Map<string, Tree | 'unfinished'>();
  private aliasedValues = 0;

  build(node: ParsedNode | null, offset: number, path: PropertyKey[]): Tree {
    if (node === null) return leaf(null, offset);
    if (isAlias(node)) return { ...this.resolve(node.source, node.range[0], path), offset };

    if (node.anchor) this.anchors.set(node.anchor, 'unfinished');
    let tree: Tree;
    if (isScalar(node)) tree = leaf(scalarValue(node), offset);
    else if (isMap(node)) tree = this.buildMap(node, offset, path);
    else {
      const items = node.items.map((item, i) => this.build(item, item.range[0], [...path, i]));
      const values = items.map((item) => item.value);
      tree = branch(values, offset, new Map(items.map((item, i) => [String(i), item])));
    }
    if (node.anchor) this.anchors.set(node.anchor, tree);
    return tree;
  }

  private resolve(name: string, offset: number, path: PropertyKey[]): Tree {
    const refuse = (message: string) => new YamlFaults([{ offset, message, path }]);
    const tree = this.anchors.get(name);
    if (!tree) throw refuse(`*${name} has no anchor &${name} before it; if it is text, quote it`);
    if (tree === 'unfinished') throw refuse(`*${name} is inside its own anchor`);
    if (path.length + tree.height > MAX_DEPTH) throw refuse(TOO_DEEP);
    this.aliasedValues += tree.size;
    if (this.aliasedValues > MAX_ALIASED_VALUES) {
      throw refuse(`aliases expand to more than ${MAX_ALIASED_VALUES} values`);
    }
    return tree;
  }

  private buildMap(node: YAMLMap.Parsed, offset: number, path: PropertyKey[]): Tree {
    const fields = new Map<string, Tree>();
    const written = new Set<string>();
    for (const { key, value } of node.items) {
      const at = key.range[0];
      const name = this.keyName(key, path);
      if (name === undefined) continue;
      const here = [...path, name];
      const field = this.build(value, at, here);

      if (name === '__proto__') this.fault(at, here, 'is not allowed as a key');
      else if (name === '<<' && isScalar(key) && key.type === 'PLAIN') {
        this.merge(field, fields, here);
      } else if (written.has(name)) this.fault(at, here, 'is a duplicate key');
      else fields.set(name, field);
      written.add(name);
    }
    const value = Object.fromEntries([...fields].map(([name, field]) => [name, field.value]));
    return branch(value, offset, fields);
  }

  /** A key is a name, so it stays as it was typed: `4.10` is not `4.1`. */
  private keyName(key: ParsedNode, path: PropertyKey[]): string | undefined {
    const { value } = this.build(key, key.range[0], path);
    if (isScalar(key)) return key.source;
    if (typeof value === 'string' || typeof value === 'number') return String(value);
    this.fault(key.range[0], path, 'has a list or a set of fields where a key belongs');
    return undefined;
  }

  /** A map's own keys win over merged ones, and earlier sources over later ones. */
  private merge(merged: Tree, fields: Map<string, Tree>, path: PropertyKey[]): void {
    const sources = Array.isArray(merged.value) ? (merged.children?.values() ?? []) : [merged];
    for (const { value, children } of sources) {
      if (!children || Array.isArray(value)) {
        this.fault(merged.offset, path, 'can only merge sets of fields');
        return;
      }
      for (const [name, field] of children) if (!fields.has(name)) fields.set(name, field);
    }
  }

  private fault(offset: number, path: PropertyKey[], message: string): void {
    this.faults.push({ offset, path, message });
  }
}

/**
 * Only plain decimals are numbers. `0x1F`, `1e3` and `7.41E+05` are more likely a hex radio ID or
 * a spreadsheet's damage, and reading them as numbers would name some other radio.
 */
function scalarValue({ value, source }: Scalar.Parsed): unknown {
  if (typeof value !== 'number') return value;
  const isExact = /^[-+]?[\d.]+$/.test(source) && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return isExact ? value : source;
}

function leaf(value: unknown, offset: number): Tree {
  const length = typeof value === 'string' ? value.length : 0;
  return { value, offset, size: 1 + Math.floor(length / CHARACTERS_PER_VALUE), height: 0 };
}

function branch(value: unknown, offset: number, children: Map<string, Tree>): Tree {
  const tree = { value, offset, children, size: 1, height: 1 };
  for (const [name, child] of children) {
    tree.size += child.size + Math.floor(name.length / CHARACTERS_PER_VALUE);
    tree.height = Math.max(tree.height, child.height + 1);
  }
  return tree;
}
