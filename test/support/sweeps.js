import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../shared/math/random';
import { range } from '../../shared/math/stats';
import { temporaryFolder } from './folders.js';

/**
 * Sweeps of a chamber whose truth is known, made without a Fourier transform. Each position has its own echoes, at
 * exponentially distributed delays. `memory` is the correlation from one position to the next.
 */
export function chamberSweeps({
  positions = 200,
  points = 401,
  stepMhz = 0.25,
  delaySpreadNs = 60,
  transferDb = -30,
  kFactorDb = -Infinity,
  noiseDb = -Infinity,
  cableNs = 40,
  reflection = 0,
  memory = 0,
  seed = 1,
} = {}) {
  const random = new Random(seed);
  const [power, k, echoes] = [10 ** (transferDb / 10) * (1 - reflection ** 2), 10 ** (kFactorDb / 10), 60];
  const addEcho = (s21, delayNs, re, im) => {
    const turn = (-2 * Math.PI * stepMhz * delayNs) / 1000;
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    for (let index = 0; index < 2 * points; index += 2) {
      s21[index] += re;
      s21[index + 1] += im;
      const turned = re * cos - im * sin;
      im = re * sin + im * cos;
      re = turned;
    }
  };
  const s22 = Float64Array.from(range(2 * points), (index) => (index % 2) * reflection);
  let stirred = new Float64Array(2 * points);
  const sweeps = range(positions).map((position) => {
    const kept = position === 0 ? 0 : memory;
    const size = Math.sqrt(((1 - kept ** 2) * power) / (1 + k) / echoes / 2);
    stirred = stirred.map((value) => kept * value);
    for (let echo = 0; echo < echoes; echo++)
      addEcho(
        stirred,
        cableNs - delaySpreadNs * Math.log(random.uniform()),
        size * random.normal(),
        size * random.normal(),
      );
    const noise = Math.sqrt(10 ** (noiseDb / 10) / 2);
    const s21 = stirred.map((value) => value + noise * random.normal());
    addEcho(s21, cableNs, Math.sqrt((power * k) / (1 + k)), 0);
    return { s21, s22 };
  });
  return { frequenciesHz: Float64Array.from(range(points), (point) => 2.6e9 + point * stepMhz * 1e6), sweeps };
}

export function s2pText(frequenciesHz, { s21, s22 }) {
  const pair = (values, point) => `${values[2 * point].toExponential(9)} ${values[2 * point + 1].toExponential(9)}`;
  const rows = Array.from(frequenciesHz, (hz, point) => {
    const [through, back] = [pair(s21, point), pair(s22, point)];
    return `${hz} ${back} ${through} ${through} ${back}\n`;
  });
  return `! simulated\n# Hz S RI R 50\n${rows.join('')}`;
}

export function sweepFolder(truth) {
  const folder = temporaryFolder();
  const { frequenciesHz, sweeps } = chamberSweeps(truth);
  sweeps.forEach((sweep, index) => writeFileSync(join(folder, `p${index + 1}.s2p`), s2pText(frequenciesHz, sweep)));
  return folder;
}
