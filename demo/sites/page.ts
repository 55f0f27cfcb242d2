import { html } from 'hono/html';

export type Markup = ReturnType<typeof html>;

export const page = (title: string, body: Markup) =>
  html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="color-scheme" content="light dark" />
      <title>${title}</title>
      <style>
        body {
          max-width: 440px;
          margin: 12vh auto;
          padding: 0 16px;
          font:
            16px/1.5 system-ui,
            sans-serif;
        }
        label {
          display: block;
          margin: 16px 0;
        }
        input {
          display: block;
          box-sizing: border-box;
          width: 100%;
          padding: 8px;
          font: inherit;
        }
        button {
          padding: 8px 20px;
          font: inherit;
        }
        li {
          margin: 8px 0;
        }
      </style>
      <main>
        <h1>${title}</h1>
        ${body}
      </main>
    </html>`;
