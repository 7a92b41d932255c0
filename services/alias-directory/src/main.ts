import { runAlone } from '#libs/service-runtime';
import { aliasDirectory } from './index';

runAlone(aliasDirectory);
