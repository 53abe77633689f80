// A module of its own, so that chardet's tables load only for a file that needs them.
export { analyse } from 'chardet';
