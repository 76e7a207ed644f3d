/** The script of a report. */
import type { Scene } from '../scene.ts';
import { followPlots } from './plot-pointer.ts';
import { Viewer } from './viewer.ts';

const host = document.querySelector('.viewer');
if (host) Viewer.mount(host, JSON.parse(document.getElementById('scenes')?.textContent ?? '') as Scene[]);
followPlots(document);
