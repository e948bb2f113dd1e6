import a from '@/config/app.json';
import b from 'https://example.com/data.json';
import c from 'not-installed/package.json';
