import messages from 'json!./en.json';
import sheet from 'css!./theme.css';

document.adoptedStyleSheets = [sheet];
document.querySelector('h1').textContent = messages.hello;
