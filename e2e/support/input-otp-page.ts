// A page's script: the widget keeps one transparent input, and React draws what it holds.
import { OTPInput } from 'input-otp';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

const render = ({ slots }) =>
  createElement(
    'output',
    { style: { display: 'block', width: 240, height: 40, border: '1px solid' } },
    slots.map(({ char }) => char).join(''),
  );

createRoot(document.getElementById('app')).render(createElement(OTPInput, { maxLength: 6, render }));
