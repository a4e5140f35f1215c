import Component from '@glimmer/component';

export default class StarRating extends Component {
  get stars() {
    return [1, 2, 3, 4, 5].map((value) => ({ value, isLit: value <= this.args.rating }));
  }
}
