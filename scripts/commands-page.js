// Makes docs/commands.md from oclif.manifest.json. Run: npm run docs
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const PAGE = inRoot('docs/commands.md');

const nameOf = ({ id }) => `epd ${id.replace(':', ' ')}`;
const linkTo = (title) => `[${title}](#${title.toLowerCase().replaceAll(' ', '-')})`;
const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (headings, rows) =>
  rows.length > 0 ? [row(...headings), row(...headings.map(() => '-')), ...rows].join('\n') : '';

function flagRow({ name, char, type, allowNo, helpValue, options, summary, description, default: preset }) {
  const value = type === 'option' ? ` ${helpValue ?? options?.join('|') ?? 'VALUE'}` : '';
  const usage = `${char ? `-${char}, ` : ''}--${allowNo ? '[no-]' : ''}${name}${value}`;
  return row(`\`${usage}\``, `${summary ?? description}${preset ? ` Default: ${preset}.` : ''}`);
}

const flagRowsOf = (command) =>
  Object.values(command.flags)
    .filter(({ name }) => name !== 'json')
    .map(flagRow);

/** Sets of flags that several commands share: each is what its first command has, beyond the sets before it. */
function sharedSets(commands) {
  const panel = flagRowsOf(commands.sleep);
  const pattern = flagRowsOf(commands.pattern);
  return [
    { title: 'Panel flags', rows: panel },
    { title: 'Refresh flags', rows: pattern.filter((each) => !panel.includes(each)) },
  ];
}

function section(command, sets) {
  const rows = flagRowsOf(command);
  const used = sets.filter((set) => set.rows.every((each) => rows.includes(each)));
  const args = Object.values(command.args).map(({ name, required, description }) =>
    row(`\`${required ? name.toUpperCase() : `[${name.toUpperCase()}]`}\``, description ?? ''),
  );
  const own = rows.filter((each) => !used.some((set) => set.rows.includes(each)));
  const examples = command.examples.map((example) =>
    (example.command ?? example).replaceAll('<%= config.bin %>', 'epd'),
  );
  return [
    `## ${nameOf(command)}`,
    [command.summary, command.description].filter(Boolean).join(' '),
    ['```sh', ...examples, '```'].join('\n'),
    table(['Argument or flag', 'Meaning'], [...args, ...own]),
    used.length > 0
      ? `It takes the ${used.map(({ title }) => linkTo(title.toLowerCase())).join(' and the ')}.`
      : '',
  ];
}

export async function commandsPage() {
  const { commands } = JSON.parse(readFileSync(inRoot('oclif.manifest.json'), 'utf8'));
  const sets = sharedSets(commands);
  const all = Object.values(commands);
  const parts = [
    '# Commands',
    '<!-- Made by `npm run docs` from the commands themselves. -->',
    'Every command takes `--json` and `--help`. `epd autocomplete` prints how to set up completion in bash, zsh or PowerShell.',
    table(
      ['Command', 'Purpose'],
      all.map((command) => row(linkTo(nameOf(command)), command.summary)),
    ),
    ...all.flatMap((command) => section(command, sets)),
    ...sets.flatMap(({ title, rows }) => [`## ${title}`, table(['Flag', 'Meaning'], rows)]),
  ];
  return format(parts.filter(Boolean).join('\n\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await commandsPage());
