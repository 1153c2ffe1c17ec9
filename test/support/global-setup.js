import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { findElectron, hasDisplay } from '../../build/electron-binary.js';

const runs = (command, ...args) => spawnSync(command, args).status === 0;

const CHROMIUMS = [
  process.env.STIRBENCH_CHROMIUM,
  '/usr/bin/chromium',
  '/usr/bin/google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

async function startDisplay() {
  if (hasDisplay() || !runs('which', 'Xvfb')) return null;
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.env.DISPLAY = `:${parseInt(await once(server.stdout, 'data'))}`;
  return server;
}

const canListenOn = (port) =>
  new Promise((resolve) => {
    const server = createServer().on('error', () => resolve(false));
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(true)));
  });

/** Finds what some tests need. What is missing is named at the end, and is an error in CI. */
export default (project) => findNeeds(project);

/** With `wanted`, only those. The port is tried only where it is wanted, since another run's test may be on it. */
export async function findNeeds({ provide }, wanted) {
  const isWanted = (name) => wanted?.includes(name) ?? true;
  // With no locale, Chromium on Linux cannot open a path that has an accent.
  if (process.platform === 'linux' && !/utf-?8/i.test(process.env.LC_ALL || process.env.LANG || ''))
    process.env.LC_ALL = 'C.UTF-8';
  const display = await startDisplay();
  process.env.STIRBENCH_CHROMIUM = CHROMIUMS.find((path) => path && existsSync(path)) ?? '';
  const needs = {
    electron: [hasDisplay() && findElectron(), "the Electron window (needs Electron's binary, and a display or Xvfb)"],
    chromium: [
      process.env.STIRBENCH_CHROMIUM,
      'the page in a browser (needs Chromium; STIRBENCH_CHROMIUM may name it)',
    ],
    peers: [
      runs('which', 'lxi', 'tshark') &&
        runs('/usr/bin/python3', '-c', 'import importlib.util as u; assert u.find_spec("pyvisa_py")'),
      "the protocols against other programs (needs Debian's python3-pyvisa-py, lxi-tools and tshark)",
    ],
    portmapper: [
      isWanted('portmapper') && (await canListenOn(111)),
      'VXI-11 with other programs (needs the right to listen on 127.0.0.1:111, and no rpcbind there)',
    ],
    compiler: [
      process.platform !== 'win32' && runs('which', 'cc'),
      'GPIB through a stand-in VISA library (needs a C compiler, on Linux or macOS)',
    ],
    poppler: [runs('which', 'pdftotext', 'pdffonts', 'pdfimages'), 'the PDF reports (needs poppler-utils)'],
    cjkFont: [
      existsSync('/usr/share/fonts/truetype/wqy/wqy-microhei.ttc'),
      'Chinese, Japanese and Korean in a report (needs fonts-wqy-microhei)',
    ],
    labData: [process.env.STIRBENCH_LAB_DATA, "other labs' measured files (STIRBENCH_LAB_DATA names their folder)"],
  };
  provide('has', Object.fromEntries(Object.entries(needs).map(([name, [found]]) => [name, Boolean(found)])));
  const missing = Object.entries(needs).flatMap(([name, [found, what]]) =>
    found || !isWanted(name) ? [] : [`  SKIPPED: tests of ${what}`],
  );
  if (missing.length > 0 && process.env.STIRBENCH_SKIP_NOTHING) throw new Error(missing.join('\n'));
  return () => {
    display?.kill();
    if (missing.length > 0) console.warn(['', '!'.repeat(100), ...missing, '!'.repeat(100)].join('\n'));
  };
}
