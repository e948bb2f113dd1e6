import data from './data';
import conf from './conf';
