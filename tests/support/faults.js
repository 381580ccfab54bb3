// A disk that fills and a clock that jumps. Each gives the variables that bring a program under it.
import { execFileSync } from 'node:child_process';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './system.js';

export function disk(t) {
  const folder = scratch(t);
  const [library, flag] = [join(folder, 'full-disk.so'), join(folder, 'full')];
  execFileSync('cc', ['-shared', '-fPIC', '-o', library, join(import.meta.dirname, 'full-disk.c'), '-ldl']);
  return {
    env: { LD_PRELOAD: library, FULL_DISK: flag },
    fill: () => writeFileSync(flag, ''),
    free: () => rmSync(flag),
  };
}

/** The calendar runs `offset` ahead, such as `8d`, or behind. Timers do not, as when a laptop sleeps. */
export function clock(t, offset = '0') {
  const file = join(scratch(t), 'offset');
  const set = (ahead) => {
    writeFileSync(`${file}.new`, `${ahead.startsWith('-') ? '' : '+'}${ahead}`);
    renameSync(`${file}.new`, file);
  };
  set(offset);
  const env = {
    LD_PRELOAD: '/usr/$LIB/faketime/libfaketimeMT.so.1',
    FAKETIME_TIMESTAMP_FILE: file,
    FAKETIME_NO_CACHE: '1',
    FAKETIME_DONT_FAKE_MONOTONIC: '1',
  };
  return { env, set };
}
