<!-- status: 1 -->
<!-- stderr: division_by_zero.eq:4:56: RangeError: division by zero -->
<span>before</span> <!-- => before -->
<form title="/"><label>1</label><label>2</label><label>-0</label></form>
