import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../package.json';
import { publicFinding } from '../engine/findings';
import { NAME } from '../engine/settings';
import type { Finding } from '../finding';
import { asJson } from './json';
import type { Report } from './report';

const ROOT = 'SRCROOT';

/** SARIF 2.1.0. Its results are what is still in the code, so fixes that were written are left out. */
export function sarifReport(report: Report): string {
  const { root, files } = report.fromRepositoryRoot();
  const results = files.flatMap(({ path, findings }) =>
    findings
      .filter(({ applied }) => !applied)
      .map(publicFinding)
      .map((finding) => ({
        ruleId: finding.transform,
        ruleIndex: report.transforms.findIndex(({ name }) => name === finding.transform),
        level: finding.severity,
        message: messageOf(finding.message),
        locations: [locationOf(path, finding)],
        properties: { fix: finding.fix, reasons: finding.reasons },
      })),
  );
  const failures = files.flatMap(({ path, failure }) =>
    failure
      ? [{ level: 'error', message: messageOf(`${path}: ${failure.cause}`), locations: [locationOf(path, failure)] }]
      : [],
  );
  const advice = report.advice().map((line) => ({ level: 'note', message: messageOf(line) }));
  const rules = report.transforms.map(({ name, description }) => ({
    id: name,
    name: name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: messageOf(description),
    fullDescription: messageOf(`${description}.`),
    help: { text: `Run \`npx --no-install ${NAME} --only ${name}\` to apply the safe fixes.` },
    defaultConfiguration: { level: 'error' },
  }));
  const run = {
    tool: { driver: { name: NAME, version, rules } },
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(root + sep).href } },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: [...failures, ...advice] }],
    results,
  };
  return asJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}

/** A single brace would open a placeholder, and `[text](target)` a link. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](') };
}

function locationOf(path: string, { line, column, endLine, endColumn }: Partial<Finding>): object {
  // On Windows no relative path leads to another drive.
  const artifactLocation = isAbsolute(path)
    ? { uri: pathToFileURL(path).href }
    : { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT };
  const region = line === undefined ? undefined : { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation, region } };
}
