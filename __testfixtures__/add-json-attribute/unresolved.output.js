import a from '@/config/app.json' with { type: 'json' };
import b from 'https://example.com/data.json' with { type: 'json' };
import c from 'not-installed/package.json' with { type: 'json' };
