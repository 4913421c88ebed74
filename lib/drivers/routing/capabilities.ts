export { isDoor } from '../../devices/capabilities';
