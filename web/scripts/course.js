// Usage: node scripts/course.js [FOLDER] [URL_OF_EMBED_JS]
// Builds the sample course with MkDocs, by default into the built site, as dist/course/.

import { resolve } from 'node:path';
import { inWeb } from './paths.js';
import { python } from './tools.js';

const [output = inWeb('dist/course'), embedUrl] = process.argv.slice(2);
const build = ['mkdocs', 'build', '--strict', '--quiet', '-f', inWeb('../course/mkdocs.yml'), '-d', resolve(output)];
python('mkdocs', build, embedUrl && { SIZEWISE_EMBED: embedUrl });
