// Runs the shipped detector in Chromium on each *.html in a folder, and prints { file: { inputIndex: role } }.
import { chromium } from '@playwright/test';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, OFFLINE_FLAGS } from '../demo/chromium';
import type * as Detector from '../src/forms/detect';
import { decodeText } from '../src/text/decode';
import { bundleDetector } from './lib/detector';

declare const detector: typeof Detector;

/** Every page gets the same address, so that a file's name tells the detector nothing. */
const ADDRESS = 'https://page.test/';
/** Pages keep their own styles, but run no script, load nothing and cannot refresh themselves away. */
const POLICY = "sandbox allow-same-origin; default-src 'none'; style-src 'unsafe-inline'";

function predict(): Record<number, string> {
  const inputs = [...document.querySelectorAll('input')];
  const fields = detector.findForms(document, (element) => element.shadowRoot).flatMap((form) => form.fields);
  const indexed = fields.map(({ input, role }) => [inputs.indexOf(input), role] as const);
  return Object.fromEntries(indexed.filter(([index]) => index >= 0));
}

const folder = process.argv[2];
if (!folder || !existsSync(folder)) {
  console.error('Usage: npm run -s detect-forms -- DIR, where DIR is a folder of *.html files');
  process.exit(2);
}

const script = await bundleDetector();
const browser = await chromium.launch({ executablePath: await findChromium(), args: OFFLINE_FLAGS });
try {
  const page = await browser.newPage();
  let body = '';
  await page.route('**', (route) =>
    route.request().url() === ADDRESS
      ? route.fulfill({ body, contentType: 'text/html; charset=utf-8', headers: { 'content-security-policy': POLICY } })
      : route.abort(),
  );
  const predictions: Record<string, Record<number, string>> = {};
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.html'))) {
    body = decodeText(readFileSync(join(folder, file)), 'windows-1252') ?? '';
    await page.goto(ADDRESS);
    await page.evaluate(script);
    predictions[file] = await page.evaluate(predict);
  }
  console.log(JSON.stringify(predictions, null, 1));
} finally {
  await browser.close();
}
