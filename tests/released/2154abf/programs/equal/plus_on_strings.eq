<!-- status: 1 -->
<!-- stderr: plus_on_strings.eq:4:40: TypeError: `+` takes numbers, not a string -->
<span>before</span> <!-- => before -->
<form title="+"><label>1</label><label>one</label></form>
