// Works out what a config module exports, without running it.
import { join } from 'node:path';
import type * as t from '@babel/types';
import { COMPUTED } from '../syntax/specifier';
import {
  dottedName,
  isCall,
  isFunction,
  isMember,
  keyOf,
  memberOn,
  nameOf,
  type Node,
  parentOf,
  statementOf,
  stringValue,
  walk,
} from '../syntax/tree';
import { DEEPEST_VALUE, Merged, OneOf, Unknown, type Value, valuesAt } from './constant-values';
import type { AnalysedModule } from './module';
import { type Binding, isWritten } from './scopes';
import { moduleRelativePath, possibleSpecifiersOf, requireKindOf } from './strings';
import { valuesOf } from './values';

/** Functions that give back the configs that they are handed, as `defineConfig` and `tseslint.config` do. */
const PASSES_ON = /(?:^|\.)(?:define\w*|config|merge(?:Config)?)$/;

export class Constants {
  private readonly known = new Map<Node, Value>();
  private depth = 0;

  constructor(
    private readonly module: AnalysedModule,
    private readonly folder: string,
    /** Gives an export of another module. */
    private readonly imported: (specifier: string, name: string) => Value,
  ) {}

  /** `module.exports` is the default export, and its keys are the named ones. */
  exported(name: string): Value {
    const { program, scopes } = this.module;
    for (const statement of program.body) {
      if (statement.type === 'TSExportAssignment') return this.valueOf(statement.expression);
      if (statement.type === 'ExportDefaultDeclaration' && name === 'default')
        return this.valueOf(statement.declaration);
      if (statement.type !== 'ExportNamedDeclaration') continue;
      const { specifiers, source } = statement;
      const specifier = specifiers.find(({ exported }) => nameOf(exported) === name);
      if (specifier?.type === 'ExportSpecifier')
        return source ? this.imported(source.value, specifier.local.name) : this.valueOf(specifier.local);
      const variable = scopes.lookUp(name, statement)?.identifier;
      if (variable && statementOf(variable) === statement) return this.valueOf(variable);
    }
    const members = scopes.globalReferences('module').flatMap((use) => memberOn(use) ?? []);
    const assigned = members.map(parentOf).filter((parent) => parent.type === 'AssignmentExpression');
    const whole = assigned.length > 0 ? oneOf(assigned.map(({ right }) => this.valueOf(right))) : new Unknown();
    return name === 'default' ? whole : oneOf(valuesAt(whole, name));
  }

  /** The first arguments of the calls of anything that is imported from a package. */
  argumentsGivenTo(name: string): Value[] {
    const found: Value[] = [];
    walk(this.module.program, (node) => {
      if (!isCall(node) || !node.arguments[0]) return;
      const callee = this.valueOf(node.callee);
      const isOfPackage = callee instanceof Unknown && !callee.isResult && `${callee.name}.`.startsWith(`${name}.`);
      if (isOfPackage) found.push(this.valueOf(node.arguments[0]));
    });
    return found;
  }

  private valueOf(node: Node): Value {
    if (this.depth > DEEPEST_VALUE) return new Unknown();
    if (!this.known.has(node)) {
      this.depth += 1;
      // Ends the recursion where a value depends on itself.
      this.known.set(node, new Unknown());
      const values = valuesOf(this.module, node).map((each) =>
        each === node ? this.evaluate(node) : this.valueOf(each),
      );
      this.known.set(node, oneOf([...values, ...this.laterChangesTo(this.module.scopes.bindingOf(node))]));
      this.depth -= 1;
    }
    return this.known.get(node);
  }

  /** After `config.entry = …` or `list.push(…)`, the variable no longer holds only what it was given. */
  private laterChangesTo(binding: Binding | undefined): Unknown[] {
    return (binding?.references ?? []).flatMap((use) => {
      let member: Node = use;
      while (memberOn(member)) member = memberOn(member) as Node;
      const parent = parentOf(member);
      if (member !== use && isWritten(member))
        return new Unknown('', 'right' in parent ? [{ [keyOf(member) ?? '']: this.valueOf(parent.right) }] : []);
      if (!isCall(parent) || !/^(?:push|unshift)$/.test(keyOf(member) ?? '')) return [];
      const added = parent.arguments.map((each) => this.valueOf(each));
      return new Unknown('', added);
    });
  }

  private evaluate(node: Node): Value {
    if (isFunction(node)) return this.returnedBy(node);
    if (isMember(node)) return memberOf(this.valueOf(node.object), keyOf(node)) ?? new Unknown();
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'NullLiteral':
      case 'VariableDeclarator':
        return undefined;
      case 'RegExpLiteral':
        return regExpOf(node);
      case 'ArrayExpression':
        return node.elements.map((element) => element && this.valueOf(element));
      case 'ObjectExpression':
        return this.objectOf(node);
      case 'SpreadElement':
      case 'AwaitExpression':
        return this.valueOf(node.argument);
      case 'ImportExpression':
        return new Unknown(stringValue(node.source));
      case 'Identifier':
        return this.variable(node);
      case 'CallExpression':
      case 'NewExpression':
        return this.pathOf(node) ?? this.resultOf(node);
      default:
        return this.pathOf(node) ?? this.stringOf(node);
    }
  }

  private objectOf({ properties }: t.ObjectExpression): Value {
    const layers: Value[] = [];
    let own: Record<string, Value> | undefined;
    for (const property of properties) {
      const isNamed =
        property.type !== 'SpreadElement' && (!property.computed || property.key.type === 'StringLiteral');
      const get = (): Value => this.valueOf(property.type === 'ObjectProperty' ? property.value : property);
      if (!isNamed) {
        layers.push(property.type === 'SpreadElement' ? get() : new Unknown('', [get()]));
        own = undefined;
        continue;
      }
      if (!own) layers.push((own = Object.create(null) as Record<string, Value>));
      // A key that nobody asks for, such as `plugins`, can lead to all of the project's source.
      Object.defineProperty(own, nameOf(property.key) ?? '', { get, enumerable: true, configurable: true });
    }
    return layers.length > 1 ? new Merged(layers) : (layers[0] ?? {});
  }

  /** A name that is not simply given a value: an import, a function, a part of a pattern, a parameter or a global. */
  private variable(identifier: t.Identifier): Value {
    const binding = this.module.scopes.bindingOf(identifier);
    if (!binding)
      return identifier.name === 'undefined' ? undefined : (this.pathOf(identifier) ?? new Unknown(identifier.name));
    const { declaration } = binding;
    const holder = parentOf(declaration);
    if (holder.type === 'ImportDeclaration') {
      const name = declaration.type === 'ImportSpecifier' ? nameOf(declaration.imported) : 'default';
      return this.imported(holder.source.value, name ?? 'default');
    }
    if (declaration.type === 'FunctionDeclaration' && declaration.id === binding.identifier)
      return this.valueOf(declaration);
    const property = parentOf(binding.identifier);
    const isPicked =
      declaration.type === 'VariableDeclarator' && declaration.init && parentOf(property) === declaration.id;
    return isPicked ? memberOf(this.valueOf(declaration.init as Node), keyOf(property)) : new Unknown();
  }

  /** A function stands for what it returns, so a call of one of the module's own gives that too. */
  private returnedBy(called: t.Function): Value {
    if (called.body.type !== 'BlockStatement') return this.valueOf(called.body);
    const results: Value[] = [];
    walk(called.body, (node) => {
      if (node.type === 'ReturnStatement' && node.argument) results.push(this.valueOf(node.argument));
      return /Statement$|^(?:SwitchCase|CatchClause)$/.test(node.type);
    });
    return results.length > 0 ? oneOf(results) : new Unknown();
  }

  private resultOf({ callee, arguments: parts }: t.CallExpression | t.NewExpression): Value {
    const specifier = requireKindOf(this.module, callee) && stringValue(parts[0]);
    if (specifier) return this.imported(specifier, 'default');
    const args = parts.map((part) => this.valueOf(part));
    if (dottedName(callee) === 'Object.assign') return new Merged(args);
    const method = keyOf(callee);
    const object = isMember(callee) && method !== undefined ? this.valueOf(callee.object) : undefined;
    if (Array.isArray(object))
      return /^(?:filter|flat|concat)$/.test(method ?? '') ? [object, ...args] : new Unknown('', [object, ...args]);

    const called = this.valueOf(callee);
    if (!(called instanceof Unknown)) return called;
    if (PASSES_ON.test(called.name) && args.length > 0) return args.length === 1 ? args[0] : args;
    return new Unknown(called.name, [...called.parts, ...args], true);
  }

  /** A path that is anchored at the module, as an absolute one. */
  private pathOf(node: Node): string | undefined {
    const path = moduleRelativePath(this.module, node);
    return path === undefined ? undefined : join(this.folder, path);
  }

  private stringOf(node: Node): Value {
    const strings = possibleSpecifiersOf(this.module, node);
    return oneOf(strings.map((text) => (text.includes(COMPUTED) ? new Unknown() : text)));
  }
}

const oneOf = (values: Value[]): Value => (values.length === 1 ? values[0] : new OneOf(values));

const memberOf = (object: Value, key: string | undefined): Value =>
  key === undefined ? new Unknown('', [object]) : oneOf(valuesAt(object, key));

function regExpOf({ pattern, flags }: t.RegExpLiteral): Value {
  try {
    return new RegExp(pattern, flags.replace(/[gy]/g, ''));
  } catch {
    return new Unknown();
  }
}
