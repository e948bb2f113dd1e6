import Worker from 'worker-loader!./worker.js';
import url from '!!file-loader!./data.json';
